# The classic field as a wire frame, with hidden lines removed.
method: classic
style: wire

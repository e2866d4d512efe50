# A grassy bank in the foreground, for plants to stand on.
count: 1
band: [0.085, 0.085]
relief: 0.04
ridging: 0
roughness: 0
sag: 0.055
slant: -0.035
distances: [24, 24]
colors: "#33481d"
grass: 0.036

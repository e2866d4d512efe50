mathscape: 1
title: Ferns in a breeze
size: [1280, 720]
background: "#0c1712"
animation: {seconds: 4, fps: 24, loop: true}
params:
  # One wave, which reaches each fern a little later than the last.
  left: =0.012*sin(2*pi*time)
  middle: =0.012*sin(2*pi*time - 0.7)
  right: =0.012*sin(2*pi*time - 1.4)
layers:
  # The second map makes the rest of the frond, so a small turn in it bends the whole.
  - type: ifs
    maps:
      - &stem [0, 0, 0, 0.16, 0, 0, 0.01]
      - [0.85, =left - 0.035, =0.035 - left, 0.85, 0, 1.6, 0.85]
      - &one [0.2, -0.26, 0.23, 0.22, 0, 1.6, 0.07]
      - &other [-0.15, 0.28, 0.26, 0.24, 0, 0.44, 0.07]
    colors: ["#1f6b4a", "#3f9a52", "#a9d06a"]
    color_by: density
    view: {center: [5.2, 6.9], width: 25}
  - type: ifs
    maps: [*stem, [0.85, =right + 0.04, =-0.04 - right, 0.85, 0, 1.6, 0.85], *one, *other]
    colors: ["#1f6b4a", "#3f9a52", "#a9d06a"]
    color_by: density
    view: {center: [-5.6, 7.5], width: 27}
  - type: ifs
    maps: [*stem, [0.85, =middle + 0.012, =-0.012 - middle, 0.85, 0, 1.6, 0.85], *one, *other]
    colors: ["#3f8f3a", "#8cc63f", "#f3ec9a"]
    color_by: density
    view: {center: [0.2, 5.7], width: 20.5}

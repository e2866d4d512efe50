# A fern that sways in a loop. Render it with -o film.mp4 or -o frames/.
size: [720, 900]
background: ivory
animation: {seconds: 3, fps: 24, loop: true}
layers:
  - type: ifs
    id: fern
    color: forestgreen
    view: {center: [0, 5], width: 9}
    maps: # `time` runs from 0 to 1
      - [0, 0, 0, 0.16, 0, 0, 0.01]
      - [0.85, =0.03*sin(tau*time), =-0.03*sin(tau*time), 0.85, 0, 1.6, 0.85]
      - [0.2, -0.26, 0.23, 0.22, 0, 1.6, 0.07]
      - [-0.15, 0.28, 0.26, 0.24, 0, 0.44, 0.07]

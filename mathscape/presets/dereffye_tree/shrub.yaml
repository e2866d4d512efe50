# A flowering shrub.
branches: 3

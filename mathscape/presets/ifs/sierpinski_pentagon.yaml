# Five pentagons that just touch: the ratio is one over the square of the golden ratio.
vertices: 5
ratio: =(3 - sqrt(5)) / 2
color: "#1d3557"

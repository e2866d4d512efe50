# Silver birch without its leaves: white limbs in a purple haze of twigs.
preset: birch
twig_color: "#4a3436"
taper: 1.05
foliage: {count: 0}

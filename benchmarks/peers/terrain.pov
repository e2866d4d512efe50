// The exported heights, in metres, through mathscape's default camera and under the same sun.
#version 3.7;
global_settings { assumed_gamma 1 }

#declare Azimuth = radians(-110);
#declare Elevation = radians(30);
#declare Span = 2 * tan(radians(30));

camera { location <0, 100, 0> right Span * x up Span * 9 / 16 * y direction <0, 0.04 * Span * 9 / 16, 1> }
light_source {
    1e6 * <sin(Azimuth) * cos(Elevation), sin(Elevation), cos(Azimuth) * cos(Elevation)>
    rgb 1.4 parallel point_at 0
}
background { srgb <135, 206, 235> / 255 }
fog { distance 25000 rgb <0.45, 0.58, 0.8> }

height_field {
    png "heights.png" smooth
    pigment { gradient y color_map { [0.1 rgb <0.06, 0.14, 0.02>] [0.4 rgb 0.2] [0.85 rgb 0.9] } }
    finish { ambient 0.15 diffuse 0.85 }
    scale <9000, Highest - Lowest, 9000>
    translate <-4500, Lowest, 0>
}

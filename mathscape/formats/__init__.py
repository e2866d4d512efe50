"""Writers of pictures, films, SVG and meshes; readers of the files of other programs."""

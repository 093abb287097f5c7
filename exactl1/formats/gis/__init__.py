"""GIS layers, through pyogrio and shapely. Their doubles are taken exactly."""

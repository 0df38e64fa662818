drive/fdc_geometry.v

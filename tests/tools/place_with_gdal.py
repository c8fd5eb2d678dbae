"""Prints where GDAL and PROJ put a pixel of a file: FILE X Y [SYSTEM]."""

import sys

from osgeo import gdal, osr

gdal.UseExceptions()
sheet = gdal.Open(sys.argv[1])
place = gdal.ApplyGeoTransform(sheet.GetGeoTransform(), float(sys.argv[2]), float(sys.argv[3]))
if len(sys.argv) > 4:
    target = osr.SpatialReference()
    target.SetFromUserInput(sys.argv[4])
    target.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    place = osr.CoordinateTransformation(sheet.GetSpatialRef(), target).TransformPoint(*place)
print(list(place[:2]))

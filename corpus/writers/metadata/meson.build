# Writers of ICC profiles, Exif and XMP.
writer_sources += files()

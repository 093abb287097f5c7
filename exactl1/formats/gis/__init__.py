"""The formats of geographic information systems. Their coordinates are doubles, which are taken exactly."""

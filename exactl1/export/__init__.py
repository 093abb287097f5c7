"""Results out: pictures, GeoJSON, sympy objects, and a certificate stated as a theorem."""

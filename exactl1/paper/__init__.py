"""The paper's algorithms, which are the methods `cells` and `corridors`. docs/explanation/paper.md describes them.

Read the modules in the paper's order:

    section 2     cells           the cell decomposition
                  patches         the distance function of two cells
                  table           the distances between portals; `keys` has those between junctions
    section 2.1   diameter        the largest constrained diameter; `sites` has the bounds that skip cells
    section 2.2   center          the best constrained center; `candidates` and `circuits` rule cells out
                  arrangement     whether an upper envelope goes below a level, and its lowest point
    section 3.1   triangulation   the triangles, whose dual graph `geodesic/reduction.py` reduces
                  corridors       hourglasses, bays and canals
                  structure       all of these together: the extended corridor structure
    section 3.3   ocean           the cells of the ocean, and the combined set
    section 4.1   coast           the distance function of a coastal cell and an ocean cell
    section 4.2   methods         the two methods: the searches of section 2, on either set of cells; `work` counts
"""

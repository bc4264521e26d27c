// What the kernels and the binding agree on about the image of a grid. Both compile this file.

/** A record for the grid, one for each axis, and the axes' rulers. */
export const RECORD_BYTES = 128;
export const GRID_HEADER_BYTES = 9 * RECORD_BYTES;

/** What an axis has for each knot before its index, and what the cubic method adds after the values. */
export const HALVES_BYTES = 64;
export const SHAPES_BYTES = 128;

/** For each value, a rational surface keeps two coefficients along each axis. */
export const BENDS_BYTES = 32;

/** An axis with fewer knots does not count as even. */
export const LEAST_EVEN_KNOTS = 8;

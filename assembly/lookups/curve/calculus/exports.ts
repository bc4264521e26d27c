// The kernels that integrate and solve a Curve.


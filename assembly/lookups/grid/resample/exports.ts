// The kernels that resample a Surface or a Grid.


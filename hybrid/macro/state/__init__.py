"""The rows that the kernels share, and what can be read off them without any rule."""

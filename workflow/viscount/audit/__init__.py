"""A printed number, its precision and its verdict."""

"""What surrounds every page: the router, the page's outline, presenter mode, the theme and keys."""

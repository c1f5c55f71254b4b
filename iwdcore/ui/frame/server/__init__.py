"""Starting the server, its limits and its work queue."""

"""What a visitor has: the address, the browser's store, own instances and the lecturer's sign-in."""

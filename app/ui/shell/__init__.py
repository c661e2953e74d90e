"""The application, its main window and menus, and the open document."""

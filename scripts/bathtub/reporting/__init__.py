"""Plot style and page assembly."""

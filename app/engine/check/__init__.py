"""The design check: a station, its assessment, and the verdict on the member."""

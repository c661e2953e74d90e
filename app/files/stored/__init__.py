"""What the user keeps: projects, catalogues, settings and recovery copies."""

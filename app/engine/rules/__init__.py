"""What a design must or should obey. Each rule is declared once, in the module of its family."""

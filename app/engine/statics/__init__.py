"""What statics can tell about forces that another program worked out: their signs, units, order and supports."""

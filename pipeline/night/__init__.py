"""What runs a night: its steps, in one process or across many, and the turns that runs take."""

"""Drawing with Matplotlib, which is imported only when a figure is made."""

"""Scripts that write the reports; run each as `python -m reports.scripts.NAME`."""

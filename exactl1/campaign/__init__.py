"""Many numbered tasks, on local cores or a Dask cluster, with progress, and resumable after a kill."""

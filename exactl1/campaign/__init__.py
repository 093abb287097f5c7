"""Campaigns: many numbered tasks on local cores or a Dask cluster, which can be resumed after a kill.

`runner` gives the tasks to `workers` or a `cluster`, and records each result in a `journal`. `batch` is the campaign
that solves every polygon of many files into one `table`. The stress runs of the oracle are campaigns too.
"""

"""The command fstag-cluster, which tags a folder of shards on a Dask cluster."""

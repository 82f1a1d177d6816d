# Snakemake finds this by itself, and only here.
__use_yte__: true
__definitions__:
  - from importlib.util import find_spec
  # Snakemake fails before it reads the Snakefile if it cannot write its cache, as when the home
  # folder is read-only. It then gets a scratch folder for the length of the run.
  - |
    import atexit, os, shutil, tempfile
    from platformdirs import user_cache_path
    try:
        user_cache_path("snakemake").mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=user_cache_path("snakemake")).close()
    except OSError:
        os.environ["XDG_CACHE_HOME"] = tempfile.mkdtemp()
        atexit.register(shutil.rmtree, os.environ["XDG_CACHE_HOME"], ignore_errors=True)

# The usual scheduler starts a solver between jobs, which costs more than many of our jobs do.
scheduler: greedy
rerun-incomplete: true
# The calm terminal. It comes with `pip install`; the workflow also runs without it.
?if find_spec("snakemake_logger_plugin_bathtub"):
  logger: [bathtub]

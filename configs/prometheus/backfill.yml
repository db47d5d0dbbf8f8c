# For a Prometheus that only shows imported runs. It scrapes nothing, so no date of theirs can harm it.
global: {}

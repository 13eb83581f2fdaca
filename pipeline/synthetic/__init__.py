"""A seeded, invented registry for the demo, tests and benchmarks.

`simulation` invents it, `folder` writes it as XML and `batches` as rows of the lake.
`rendering` writes a single filing.
"""

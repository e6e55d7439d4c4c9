"""Charts, templates and styles that the report and the web console share.

Python decides what a chart says and gives it as plain data; the scripts in `static/` draw it. Those in
`static/timeline/` draw only what is in view, as a schedule is too large for ECharts, which draws the rest.
"""

"""Charts, templates and styles that the report and the web console share.

Python decides what a chart says and gives it as plain data; the scripts in `static/` draw it. Those in
`static/timeline/` draw the Gantt charts, and only what is in view; ECharts draws the rest.
"""

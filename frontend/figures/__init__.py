"""Plotly figures, built here as JSON and drawn by static/frontend/js/plots.js."""

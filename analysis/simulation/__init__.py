"""Simulated recordings with known steps, bursts and severity. For tests and demos, never evidence of accuracy."""

from analysis.simulation.edf import write_edf
from analysis.simulation.simulator import Simulation, simulate

__all__ = ["Simulation", "simulate", "write_edf"]

"""Assemblies, ball maps, and the layout of a board."""

from solderlife.board.layout import check_layout
from solderlife.board.outline import board_rings
from solderlife.board.parts import footprint, placed_parts
from solderlife.geometry.assembly import Assembly, Layer
from solderlife.geometry.ball_map import ball_index, ball_name, pattern, row_name
from solderlife.geometry.joint import Joint

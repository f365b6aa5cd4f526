format: 1
name: Low-expansion mold
extends: Panasonic CV8710U
description: The values of Panasonic CV8710U, standing for today's highly filled mould compounds

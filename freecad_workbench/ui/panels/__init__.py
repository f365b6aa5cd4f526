"""The task panels. They hold no physics: see docs/architecture.md."""

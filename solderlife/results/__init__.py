"""What a result holds, and what follows from it with no solve."""

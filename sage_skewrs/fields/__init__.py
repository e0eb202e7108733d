"""What Sage lacks about a field with an automorphism of finite order."""

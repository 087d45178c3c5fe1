"""What runs, exports or counts an encoding."""

"""The lab, exercises and lessons."""

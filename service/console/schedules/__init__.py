"""The pages of schedules: finding and reading one, starting one, and rescheduling."""

"""Goods whose names hold a day, such as "Mon Early" or "2027-01-04 07:00-15:00": their grid, and calendars."""

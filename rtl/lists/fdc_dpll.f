channel/fdc_dpll.v
channel/fdc_sync_detector.v

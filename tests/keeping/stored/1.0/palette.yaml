params: {sea: "#1f6f8b", sand: "oklch(0.85 0.1 85)"}

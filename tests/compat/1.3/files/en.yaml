en:
  title: "On"
  files:
    one: "%d file"
    other: "%d files"

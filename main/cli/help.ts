/** What follows the flags in --help. */
export const AFTER_HELP = {
  program: `
Examples:
  upreel-cli --demo upload talk.mp4
  upreel-cli login --client=client_secret.json
  id=$(upreel-cli upload talk.mp4 --title="My talk" --visibility=unlisted)

With no system keyring, set UPREEL_PASSPHRASE or give --passphrase-file.

Exit status:
  0 done                     3 sign in first
  1 failed                   4 the video is there, but a later step needs you
  2 bad input, nothing sent  5 still waiting (--no-wait)`,

  login: `
Examples:
  upreel-cli login --client=client_secret.json
  upreel-cli login --client=tv_client.json --method=device

Over SSH, connect with "ssh -L 8765:127.0.0.1:8765 HOST" and add --port=8765.`,

  upload: `
Examples:
  upreel-cli upload talk.mp4 --title="My talk" --visibility=unlisted
  upreel-cli upload talk.mp4 --publish-at="2027-03-05 17:00" --playlist=Talks
  upreel-cli upload season-2.csv --dry-run
  upreel-cli upload plan.csv --column="Go live=publishAt" --only=Status=Done

Running a command again is safe: it goes on where it stopped, with the details
that are given now, or prints the same ids. Flags win over a sheet, the files
beside a video, and a template.`,
};

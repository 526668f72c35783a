language: typescript
app: npx tsx examples/main.ts
output: out

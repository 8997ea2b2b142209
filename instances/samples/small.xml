<HighSchoolTimetableArchive>
<Instances>
<Instance Id="SampleSmall">
	<MetaData>
		<Name>SampleSmall</Name>
		<Contributor>itc-harness</Contributor>
		<Date>Undated</Date>
		<Country>Artificial</Country>
		<Description>Made by: itc instances generate --classes 6 --days 5 --periods 6 --load 75 --seed 1</Description>
	</MetaData>
	<Times>
		<TimeGroups>
			<Day Id="Mo">
				<Name>Mo</Name>
			</Day>
			<Day Id="Tu">
				<Name>Tu</Name>
			</Day>
			<Day Id="We">
				<Name>We</Name>
			</Day>
			<Day Id="Th">
				<Name>Th</Name>
			</Day>
			<Day Id="Fr">
				<Name>Fr</Name>
			</Day>
			<TimeGroup Id="DoubleStarts">
				<Name>DoubleStarts</Name>
			</TimeGroup>
			<TimeGroup Id="Mornings">
				<Name>Mornings</Name>
			</TimeGroup>
		</TimeGroups>
		<Time Id="Mo_1">
			<Name>Mo_1</Name>
			<Day Reference="Mo"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Mo_2">
			<Name>Mo_2</Name>
			<Day Reference="Mo"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Mo_3">
			<Name>Mo_3</Name>
			<Day Reference="Mo"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Mo_4">
			<Name>Mo_4</Name>
			<Day Reference="Mo"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Mo_5">
			<Name>Mo_5</Name>
			<Day Reference="Mo"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
			</TimeGroups>
		</Time>
		<Time Id="Mo_6">
			<Name>Mo_6</Name>
			<Day Reference="Mo"/>
		</Time>
		<Time Id="Tu_1">
			<Name>Tu_1</Name>
			<Day Reference="Tu"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Tu_2">
			<Name>Tu_2</Name>
			<Day Reference="Tu"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Tu_3">
			<Name>Tu_3</Name>
			<Day Reference="Tu"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Tu_4">
			<Name>Tu_4</Name>
			<Day Reference="Tu"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Tu_5">
			<Name>Tu_5</Name>
			<Day Reference="Tu"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
			</TimeGroups>
		</Time>
		<Time Id="Tu_6">
			<Name>Tu_6</Name>
			<Day Reference="Tu"/>
		</Time>
		<Time Id="We_1">
			<Name>We_1</Name>
			<Day Reference="We"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="We_2">
			<Name>We_2</Name>
			<Day Reference="We"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="We_3">
			<Name>We_3</Name>
			<Day Reference="We"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="We_4">
			<Name>We_4</Name>
			<Day Reference="We"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="We_5">
			<Name>We_5</Name>
			<Day Reference="We"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
			</TimeGroups>
		</Time>
		<Time Id="We_6">
			<Name>We_6</Name>
			<Day Reference="We"/>
		</Time>
		<Time Id="Th_1">
			<Name>Th_1</Name>
			<Day Reference="Th"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Th_2">
			<Name>Th_2</Name>
			<Day Reference="Th"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Th_3">
			<Name>Th_3</Name>
			<Day Reference="Th"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Th_4">
			<Name>Th_4</Name>
			<Day Reference="Th"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Th_5">
			<Name>Th_5</Name>
			<Day Reference="Th"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
			</TimeGroups>
		</Time>
		<Time Id="Th_6">
			<Name>Th_6</Name>
			<Day Reference="Th"/>
		</Time>
		<Time Id="Fr_1">
			<Name>Fr_1</Name>
			<Day Reference="Fr"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Fr_2">
			<Name>Fr_2</Name>
			<Day Reference="Fr"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Fr_3">
			<Name>Fr_3</Name>
			<Day Reference="Fr"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Fr_4">
			<Name>Fr_4</Name>
			<Day Reference="Fr"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</Time>
		<Time Id="Fr_5">
			<Name>Fr_5</Name>
			<Day Reference="Fr"/>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
			</TimeGroups>
		</Time>
		<Time Id="Fr_6">
			<Name>Fr_6</Name>
			<Day Reference="Fr"/>
		</Time>
	</Times>
	<Resources>
		<ResourceTypes>
			<ResourceType Id="Class">
				<Name>Class</Name>
			</ResourceType>
			<ResourceType Id="Teacher">
				<Name>Teacher</Name>
			</ResourceType>
			<ResourceType Id="Room">
				<Name>Room</Name>
			</ResourceType>
		</ResourceTypes>
		<ResourceGroups>
			<ResourceGroup Id="Classes">
				<Name>Classes</Name>
				<ResourceType Reference="Class"/>
			</ResourceGroup>
			<ResourceGroup Id="Teachers">
				<Name>Teachers</Name>
				<ResourceType Reference="Teacher"/>
			</ResourceGroup>
			<ResourceGroup Id="Rooms">
				<Name>Rooms</Name>
				<ResourceType Reference="Room"/>
			</ResourceGroup>
			<ResourceGroup Id="ComputerRoom">
				<Name>ComputerRoom</Name>
				<ResourceType Reference="Room"/>
			</ResourceGroup>
			<ResourceGroup Id="Laboratory">
				<Name>Laboratory</Name>
				<ResourceType Reference="Room"/>
			</ResourceGroup>
			<ResourceGroup Id="Studio">
				<Name>Studio</Name>
				<ResourceType Reference="Room"/>
			</ResourceGroup>
			<ResourceGroup Id="Gym">
				<Name>Gym</Name>
				<ResourceType Reference="Room"/>
			</ResourceGroup>
		</ResourceGroups>
		<Resource Id="7A">
			<Name>7A</Name>
			<ResourceType Reference="Class"/>
			<ResourceGroups>
				<ResourceGroup Reference="Classes"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="8A">
			<Name>8A</Name>
			<ResourceType Reference="Class"/>
			<ResourceGroups>
				<ResourceGroup Reference="Classes"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="9A">
			<Name>9A</Name>
			<ResourceType Reference="Class"/>
			<ResourceGroups>
				<ResourceGroup Reference="Classes"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="10A">
			<Name>10A</Name>
			<ResourceType Reference="Class"/>
			<ResourceGroups>
				<ResourceGroup Reference="Classes"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="11A">
			<Name>11A</Name>
			<ResourceType Reference="Class"/>
			<ResourceGroups>
				<ResourceGroup Reference="Classes"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="12A">
			<Name>12A</Name>
			<ResourceType Reference="Class"/>
			<ResourceGroups>
				<ResourceGroup Reference="Classes"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="T1">
			<Name>T1 (Mathematics)</Name>
			<ResourceType Reference="Teacher"/>
			<ResourceGroups>
				<ResourceGroup Reference="Teachers"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="T2">
			<Name>T2 (Mathematics)</Name>
			<ResourceType Reference="Teacher"/>
			<ResourceGroups>
				<ResourceGroup Reference="Teachers"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="T3">
			<Name>T3 (Languages)</Name>
			<ResourceType Reference="Teacher"/>
			<ResourceGroups>
				<ResourceGroup Reference="Teachers"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="T4">
			<Name>T4 (Languages)</Name>
			<ResourceType Reference="Teacher"/>
			<ResourceGroups>
				<ResourceGroup Reference="Teachers"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="T5">
			<Name>T5 (Languages)</Name>
			<ResourceType Reference="Teacher"/>
			<ResourceGroups>
				<ResourceGroup Reference="Teachers"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="T6">
			<Name>T6 (Sciences)</Name>
			<ResourceType Reference="Teacher"/>
			<ResourceGroups>
				<ResourceGroup Reference="Teachers"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="T7">
			<Name>T7 (Sciences)</Name>
			<ResourceType Reference="Teacher"/>
			<ResourceGroups>
				<ResourceGroup Reference="Teachers"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="T8">
			<Name>T8 (Humanities)</Name>
			<ResourceType Reference="Teacher"/>
			<ResourceGroups>
				<ResourceGroup Reference="Teachers"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="T9">
			<Name>T9 (Arts)</Name>
			<ResourceType Reference="Teacher"/>
			<ResourceGroups>
				<ResourceGroup Reference="Teachers"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="T10">
			<Name>T10 (Sport)</Name>
			<ResourceType Reference="Teacher"/>
			<ResourceGroups>
				<ResourceGroup Reference="Teachers"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="Room7A">
			<Name>Room7A</Name>
			<ResourceType Reference="Room"/>
			<ResourceGroups>
				<ResourceGroup Reference="Rooms"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="Room8A">
			<Name>Room8A</Name>
			<ResourceType Reference="Room"/>
			<ResourceGroups>
				<ResourceGroup Reference="Rooms"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="Room9A">
			<Name>Room9A</Name>
			<ResourceType Reference="Room"/>
			<ResourceGroups>
				<ResourceGroup Reference="Rooms"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="Room10A">
			<Name>Room10A</Name>
			<ResourceType Reference="Room"/>
			<ResourceGroups>
				<ResourceGroup Reference="Rooms"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="Room11A">
			<Name>Room11A</Name>
			<ResourceType Reference="Room"/>
			<ResourceGroups>
				<ResourceGroup Reference="Rooms"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="Room12A">
			<Name>Room12A</Name>
			<ResourceType Reference="Room"/>
			<ResourceGroups>
				<ResourceGroup Reference="Rooms"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="ComputerRoom1">
			<Name>ComputerRoom1</Name>
			<ResourceType Reference="Room"/>
			<ResourceGroups>
				<ResourceGroup Reference="Rooms"/>
				<ResourceGroup Reference="ComputerRoom"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="Laboratory1">
			<Name>Laboratory1</Name>
			<ResourceType Reference="Room"/>
			<ResourceGroups>
				<ResourceGroup Reference="Rooms"/>
				<ResourceGroup Reference="Laboratory"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="Laboratory2">
			<Name>Laboratory2</Name>
			<ResourceType Reference="Room"/>
			<ResourceGroups>
				<ResourceGroup Reference="Rooms"/>
				<ResourceGroup Reference="Laboratory"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="Studio1">
			<Name>Studio1</Name>
			<ResourceType Reference="Room"/>
			<ResourceGroups>
				<ResourceGroup Reference="Rooms"/>
				<ResourceGroup Reference="Studio"/>
			</ResourceGroups>
		</Resource>
		<Resource Id="Gym1">
			<Name>Gym1</Name>
			<ResourceType Reference="Room"/>
			<ResourceGroups>
				<ResourceGroup Reference="Rooms"/>
				<ResourceGroup Reference="Gym"/>
			</ResourceGroups>
		</Resource>
	</Resources>
	<Events>
		<EventGroups>
			<Course Id="gr_Mathematics_7A">
				<Name>gr_Mathematics_7A</Name>
			</Course>
			<Course Id="gr_Computing_7A">
				<Name>gr_Computing_7A</Name>
			</Course>
			<Course Id="gr_Literature_7A">
				<Name>gr_Literature_7A</Name>
			</Course>
			<Course Id="gr_French_7A">
				<Name>gr_French_7A</Name>
			</Course>
			<Course Id="gr_Spanish_7A">
				<Name>gr_Spanish_7A</Name>
			</Course>
			<Course Id="gr_Physics_7A">
				<Name>gr_Physics_7A</Name>
			</Course>
			<Course Id="gr_Chemistry_7A">
				<Name>gr_Chemistry_7A</Name>
			</Course>
			<Course Id="gr_Biology_7A">
				<Name>gr_Biology_7A</Name>
			</Course>
			<Course Id="gr_History_7A">
				<Name>gr_History_7A</Name>
			</Course>
			<Course Id="gr_Geography_7A">
				<Name>gr_Geography_7A</Name>
			</Course>
			<Course Id="gr_Art_7A">
				<Name>gr_Art_7A</Name>
			</Course>
			<Course Id="gr_Sport_7A">
				<Name>gr_Sport_7A</Name>
			</Course>
			<Course Id="gr_Mathematics_8A">
				<Name>gr_Mathematics_8A</Name>
			</Course>
			<Course Id="gr_Computing_8A">
				<Name>gr_Computing_8A</Name>
			</Course>
			<Course Id="gr_Literature_8A">
				<Name>gr_Literature_8A</Name>
			</Course>
			<Course Id="gr_French_8A">
				<Name>gr_French_8A</Name>
			</Course>
			<Course Id="gr_Spanish_8A">
				<Name>gr_Spanish_8A</Name>
			</Course>
			<Course Id="gr_Physics_8A">
				<Name>gr_Physics_8A</Name>
			</Course>
			<Course Id="gr_Chemistry_8A">
				<Name>gr_Chemistry_8A</Name>
			</Course>
			<Course Id="gr_Biology_8A">
				<Name>gr_Biology_8A</Name>
			</Course>
			<Course Id="gr_History_8A">
				<Name>gr_History_8A</Name>
			</Course>
			<Course Id="gr_Geography_8A">
				<Name>gr_Geography_8A</Name>
			</Course>
			<Course Id="gr_Art_8A">
				<Name>gr_Art_8A</Name>
			</Course>
			<Course Id="gr_Sport_8A">
				<Name>gr_Sport_8A</Name>
			</Course>
			<Course Id="gr_Mathematics_9A">
				<Name>gr_Mathematics_9A</Name>
			</Course>
			<Course Id="gr_Computing_9A">
				<Name>gr_Computing_9A</Name>
			</Course>
			<Course Id="gr_Literature_9A">
				<Name>gr_Literature_9A</Name>
			</Course>
			<Course Id="gr_French_9A">
				<Name>gr_French_9A</Name>
			</Course>
			<Course Id="gr_Spanish_9A">
				<Name>gr_Spanish_9A</Name>
			</Course>
			<Course Id="gr_Physics_9A">
				<Name>gr_Physics_9A</Name>
			</Course>
			<Course Id="gr_Chemistry_9A">
				<Name>gr_Chemistry_9A</Name>
			</Course>
			<Course Id="gr_Biology_9A">
				<Name>gr_Biology_9A</Name>
			</Course>
			<Course Id="gr_History_9A">
				<Name>gr_History_9A</Name>
			</Course>
			<Course Id="gr_Geography_9A">
				<Name>gr_Geography_9A</Name>
			</Course>
			<Course Id="gr_Art_9A">
				<Name>gr_Art_9A</Name>
			</Course>
			<Course Id="gr_Sport_9A">
				<Name>gr_Sport_9A</Name>
			</Course>
			<Course Id="gr_Mathematics_10A">
				<Name>gr_Mathematics_10A</Name>
			</Course>
			<Course Id="gr_Computing_10A">
				<Name>gr_Computing_10A</Name>
			</Course>
			<Course Id="gr_Literature_10A">
				<Name>gr_Literature_10A</Name>
			</Course>
			<Course Id="gr_French_10A">
				<Name>gr_French_10A</Name>
			</Course>
			<Course Id="gr_Spanish_10A">
				<Name>gr_Spanish_10A</Name>
			</Course>
			<Course Id="gr_Physics_10A">
				<Name>gr_Physics_10A</Name>
			</Course>
			<Course Id="gr_Chemistry_10A">
				<Name>gr_Chemistry_10A</Name>
			</Course>
			<Course Id="gr_Biology_10A">
				<Name>gr_Biology_10A</Name>
			</Course>
			<Course Id="gr_History_10A">
				<Name>gr_History_10A</Name>
			</Course>
			<Course Id="gr_Geography_10A">
				<Name>gr_Geography_10A</Name>
			</Course>
			<Course Id="gr_Art_10A">
				<Name>gr_Art_10A</Name>
			</Course>
			<Course Id="gr_Sport_10A">
				<Name>gr_Sport_10A</Name>
			</Course>
			<Course Id="gr_Mathematics_11A">
				<Name>gr_Mathematics_11A</Name>
			</Course>
			<Course Id="gr_Computing_11A">
				<Name>gr_Computing_11A</Name>
			</Course>
			<Course Id="gr_Literature_11A">
				<Name>gr_Literature_11A</Name>
			</Course>
			<Course Id="gr_French_11A">
				<Name>gr_French_11A</Name>
			</Course>
			<Course Id="gr_Spanish_11A">
				<Name>gr_Spanish_11A</Name>
			</Course>
			<Course Id="gr_Physics_11A">
				<Name>gr_Physics_11A</Name>
			</Course>
			<Course Id="gr_Chemistry_11A">
				<Name>gr_Chemistry_11A</Name>
			</Course>
			<Course Id="gr_Biology_11A">
				<Name>gr_Biology_11A</Name>
			</Course>
			<Course Id="gr_History_11A">
				<Name>gr_History_11A</Name>
			</Course>
			<Course Id="gr_Geography_11A">
				<Name>gr_Geography_11A</Name>
			</Course>
			<Course Id="gr_Art_11A">
				<Name>gr_Art_11A</Name>
			</Course>
			<Course Id="gr_Sport_11A">
				<Name>gr_Sport_11A</Name>
			</Course>
			<Course Id="gr_Mathematics_12A">
				<Name>gr_Mathematics_12A</Name>
			</Course>
			<Course Id="gr_Computing_12A">
				<Name>gr_Computing_12A</Name>
			</Course>
			<Course Id="gr_Literature_12A">
				<Name>gr_Literature_12A</Name>
			</Course>
			<Course Id="gr_French_12A">
				<Name>gr_French_12A</Name>
			</Course>
			<Course Id="gr_Spanish_12A">
				<Name>gr_Spanish_12A</Name>
			</Course>
			<Course Id="gr_Physics_12A">
				<Name>gr_Physics_12A</Name>
			</Course>
			<Course Id="gr_Chemistry_12A">
				<Name>gr_Chemistry_12A</Name>
			</Course>
			<Course Id="gr_Biology_12A">
				<Name>gr_Biology_12A</Name>
			</Course>
			<Course Id="gr_History_12A">
				<Name>gr_History_12A</Name>
			</Course>
			<Course Id="gr_Geography_12A">
				<Name>gr_Geography_12A</Name>
			</Course>
			<Course Id="gr_Art_12A">
				<Name>gr_Art_12A</Name>
			</Course>
			<Course Id="gr_Sport_12A">
				<Name>gr_Sport_12A</Name>
			</Course>
			<EventGroup Id="AllEvents">
				<Name>AllEvents</Name>
			</EventGroup>
		</EventGroups>
		<Event Id="Mathematics_7A">
			<Name>Mathematics_7A</Name>
			<Duration>5</Duration>
			<Course Reference="gr_Mathematics_7A"/>
			<Resources>
				<Resource Reference="7A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T1">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room7A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Computing_7A">
			<Name>Computing_7A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Computing_7A"/>
			<Resources>
				<Resource Reference="7A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T1">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Literature_7A">
			<Name>Literature_7A</Name>
			<Duration>5</Duration>
			<Course Reference="gr_Literature_7A"/>
			<Resources>
				<Resource Reference="7A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T5">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room7A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="French_7A">
			<Name>French_7A</Name>
			<Duration>3</Duration>
			<Course Reference="gr_French_7A"/>
			<Resources>
				<Resource Reference="7A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T4">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room7A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Spanish_7A">
			<Name>Spanish_7A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Spanish_7A"/>
			<Resources>
				<Resource Reference="7A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T4">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room7A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Physics_7A">
			<Name>Physics_7A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Physics_7A"/>
			<Resources>
				<Resource Reference="7A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T6">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Chemistry_7A">
			<Name>Chemistry_7A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Chemistry_7A"/>
			<Resources>
				<Resource Reference="7A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T7">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Biology_7A">
			<Name>Biology_7A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Biology_7A"/>
			<Resources>
				<Resource Reference="7A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T6">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room7A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="History_7A">
			<Name>History_7A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_History_7A"/>
			<Resources>
				<Resource Reference="7A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T8">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room7A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Geography_7A">
			<Name>Geography_7A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Geography_7A"/>
			<Resources>
				<Resource Reference="7A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T8">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room7A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Art_7A">
			<Name>Art_7A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Art_7A"/>
			<Resources>
				<Resource Reference="7A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T9">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Sport_7A">
			<Name>Sport_7A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Sport_7A"/>
			<Resources>
				<Resource Reference="7A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T10">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Mathematics_8A">
			<Name>Mathematics_8A</Name>
			<Duration>4</Duration>
			<Course Reference="gr_Mathematics_8A"/>
			<Resources>
				<Resource Reference="8A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T2">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room8A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Computing_8A">
			<Name>Computing_8A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Computing_8A"/>
			<Resources>
				<Resource Reference="8A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T1">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Literature_8A">
			<Name>Literature_8A</Name>
			<Duration>5</Duration>
			<Course Reference="gr_Literature_8A"/>
			<Resources>
				<Resource Reference="8A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T4">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room8A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="French_8A">
			<Name>French_8A</Name>
			<Duration>3</Duration>
			<Course Reference="gr_French_8A"/>
			<Resources>
				<Resource Reference="8A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T4">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room8A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Spanish_8A">
			<Name>Spanish_8A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Spanish_8A"/>
			<Resources>
				<Resource Reference="8A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T3">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room8A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Physics_8A">
			<Name>Physics_8A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Physics_8A"/>
			<Resources>
				<Resource Reference="8A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T6">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Chemistry_8A">
			<Name>Chemistry_8A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Chemistry_8A"/>
			<Resources>
				<Resource Reference="8A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T7">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Biology_8A">
			<Name>Biology_8A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Biology_8A"/>
			<Resources>
				<Resource Reference="8A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T6">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room8A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="History_8A">
			<Name>History_8A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_History_8A"/>
			<Resources>
				<Resource Reference="8A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T8">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room8A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Geography_8A">
			<Name>Geography_8A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Geography_8A"/>
			<Resources>
				<Resource Reference="8A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T8">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room8A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Art_8A">
			<Name>Art_8A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Art_8A"/>
			<Resources>
				<Resource Reference="8A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T9">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Sport_8A">
			<Name>Sport_8A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Sport_8A"/>
			<Resources>
				<Resource Reference="8A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T10">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Mathematics_9A">
			<Name>Mathematics_9A</Name>
			<Duration>5</Duration>
			<Course Reference="gr_Mathematics_9A"/>
			<Resources>
				<Resource Reference="9A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T1">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room9A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Computing_9A">
			<Name>Computing_9A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Computing_9A"/>
			<Resources>
				<Resource Reference="9A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T1">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Literature_9A">
			<Name>Literature_9A</Name>
			<Duration>5</Duration>
			<Course Reference="gr_Literature_9A"/>
			<Resources>
				<Resource Reference="9A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T3">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room9A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="French_9A">
			<Name>French_9A</Name>
			<Duration>3</Duration>
			<Course Reference="gr_French_9A"/>
			<Resources>
				<Resource Reference="9A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T3">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room9A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Spanish_9A">
			<Name>Spanish_9A</Name>
			<Duration>3</Duration>
			<Course Reference="gr_Spanish_9A"/>
			<Resources>
				<Resource Reference="9A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T5">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room9A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Physics_9A">
			<Name>Physics_9A</Name>
			<Duration>3</Duration>
			<Course Reference="gr_Physics_9A"/>
			<Resources>
				<Resource Reference="9A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T6">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Chemistry_9A">
			<Name>Chemistry_9A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Chemistry_9A"/>
			<Resources>
				<Resource Reference="9A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T6">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Biology_9A">
			<Name>Biology_9A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Biology_9A"/>
			<Resources>
				<Resource Reference="9A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T7">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room9A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="History_9A">
			<Name>History_9A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_History_9A"/>
			<Resources>
				<Resource Reference="9A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T8">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room9A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Geography_9A">
			<Name>Geography_9A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Geography_9A"/>
			<Resources>
				<Resource Reference="9A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T8">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room9A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Art_9A">
			<Name>Art_9A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Art_9A"/>
			<Resources>
				<Resource Reference="9A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T9">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Sport_9A">
			<Name>Sport_9A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Sport_9A"/>
			<Resources>
				<Resource Reference="9A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T10">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Mathematics_10A">
			<Name>Mathematics_10A</Name>
			<Duration>5</Duration>
			<Course Reference="gr_Mathematics_10A"/>
			<Resources>
				<Resource Reference="10A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T1">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room10A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Computing_10A">
			<Name>Computing_10A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Computing_10A"/>
			<Resources>
				<Resource Reference="10A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T2">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Literature_10A">
			<Name>Literature_10A</Name>
			<Duration>5</Duration>
			<Course Reference="gr_Literature_10A"/>
			<Resources>
				<Resource Reference="10A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T4">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room10A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="French_10A">
			<Name>French_10A</Name>
			<Duration>3</Duration>
			<Course Reference="gr_French_10A"/>
			<Resources>
				<Resource Reference="10A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T5">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room10A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Spanish_10A">
			<Name>Spanish_10A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Spanish_10A"/>
			<Resources>
				<Resource Reference="10A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T5">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room10A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Physics_10A">
			<Name>Physics_10A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Physics_10A"/>
			<Resources>
				<Resource Reference="10A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T7">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Chemistry_10A">
			<Name>Chemistry_10A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Chemistry_10A"/>
			<Resources>
				<Resource Reference="10A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T7">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Biology_10A">
			<Name>Biology_10A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Biology_10A"/>
			<Resources>
				<Resource Reference="10A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T7">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room10A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="History_10A">
			<Name>History_10A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_History_10A"/>
			<Resources>
				<Resource Reference="10A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T8">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room10A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Geography_10A">
			<Name>Geography_10A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Geography_10A"/>
			<Resources>
				<Resource Reference="10A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T8">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room10A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Art_10A">
			<Name>Art_10A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Art_10A"/>
			<Resources>
				<Resource Reference="10A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T9">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Sport_10A">
			<Name>Sport_10A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Sport_10A"/>
			<Resources>
				<Resource Reference="10A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T10">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Mathematics_11A">
			<Name>Mathematics_11A</Name>
			<Duration>5</Duration>
			<Course Reference="gr_Mathematics_11A"/>
			<Resources>
				<Resource Reference="11A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T2">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room11A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Computing_11A">
			<Name>Computing_11A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Computing_11A"/>
			<Resources>
				<Resource Reference="11A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T2">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Literature_11A">
			<Name>Literature_11A</Name>
			<Duration>5</Duration>
			<Course Reference="gr_Literature_11A"/>
			<Resources>
				<Resource Reference="11A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T3">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room11A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="French_11A">
			<Name>French_11A</Name>
			<Duration>3</Duration>
			<Course Reference="gr_French_11A"/>
			<Resources>
				<Resource Reference="11A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T4">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room11A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Spanish_11A">
			<Name>Spanish_11A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Spanish_11A"/>
			<Resources>
				<Resource Reference="11A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T3">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room11A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Physics_11A">
			<Name>Physics_11A</Name>
			<Duration>3</Duration>
			<Course Reference="gr_Physics_11A"/>
			<Resources>
				<Resource Reference="11A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T7">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Chemistry_11A">
			<Name>Chemistry_11A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Chemistry_11A"/>
			<Resources>
				<Resource Reference="11A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T7">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Biology_11A">
			<Name>Biology_11A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Biology_11A"/>
			<Resources>
				<Resource Reference="11A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T7">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room11A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="History_11A">
			<Name>History_11A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_History_11A"/>
			<Resources>
				<Resource Reference="11A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T8">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room11A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Geography_11A">
			<Name>Geography_11A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Geography_11A"/>
			<Resources>
				<Resource Reference="11A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T8">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room11A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Art_11A">
			<Name>Art_11A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Art_11A"/>
			<Resources>
				<Resource Reference="11A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T9">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Sport_11A">
			<Name>Sport_11A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Sport_11A"/>
			<Resources>
				<Resource Reference="11A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T10">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Mathematics_12A">
			<Name>Mathematics_12A</Name>
			<Duration>5</Duration>
			<Course Reference="gr_Mathematics_12A"/>
			<Resources>
				<Resource Reference="12A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T2">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room12A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Computing_12A">
			<Name>Computing_12A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Computing_12A"/>
			<Resources>
				<Resource Reference="12A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T2">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Literature_12A">
			<Name>Literature_12A</Name>
			<Duration>5</Duration>
			<Course Reference="gr_Literature_12A"/>
			<Resources>
				<Resource Reference="12A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T5">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room12A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="French_12A">
			<Name>French_12A</Name>
			<Duration>4</Duration>
			<Course Reference="gr_French_12A"/>
			<Resources>
				<Resource Reference="12A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T3">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room12A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Spanish_12A">
			<Name>Spanish_12A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Spanish_12A"/>
			<Resources>
				<Resource Reference="12A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T5">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room12A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Physics_12A">
			<Name>Physics_12A</Name>
			<Duration>3</Duration>
			<Course Reference="gr_Physics_12A"/>
			<Resources>
				<Resource Reference="12A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T6">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Chemistry_12A">
			<Name>Chemistry_12A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Chemistry_12A"/>
			<Resources>
				<Resource Reference="12A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T6">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Biology_12A">
			<Name>Biology_12A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Biology_12A"/>
			<Resources>
				<Resource Reference="12A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T6">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room12A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="History_12A">
			<Name>History_12A</Name>
			<Duration>3</Duration>
			<Course Reference="gr_History_12A"/>
			<Resources>
				<Resource Reference="12A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T8">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room12A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Geography_12A">
			<Name>Geography_12A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Geography_12A"/>
			<Resources>
				<Resource Reference="12A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T8">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource Reference="Room12A">
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Art_12A">
			<Name>Art_12A</Name>
			<Duration>1</Duration>
			<Course Reference="gr_Art_12A"/>
			<Resources>
				<Resource Reference="12A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T9">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
		<Event Id="Sport_12A">
			<Name>Sport_12A</Name>
			<Duration>2</Duration>
			<Course Reference="gr_Sport_12A"/>
			<Resources>
				<Resource Reference="12A">
					<Role>Class</Role>
					<ResourceType Reference="Class"/>
				</Resource>
				<Resource Reference="T10">
					<Role>Teacher</Role>
					<ResourceType Reference="Teacher"/>
				</Resource>
				<Resource>
					<Role>Room</Role>
					<ResourceType Reference="Room"/>
				</Resource>
			</Resources>
			<EventGroups>
				<EventGroup Reference="AllEvents"/>
			</EventGroups>
		</Event>
	</Events>
	<Constraints>
		<AssignResourceConstraint Id="AssignRooms">
			<Name>AssignRooms</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Events>
					<Event Reference="Computing_7A"/>
					<Event Reference="Physics_7A"/>
					<Event Reference="Chemistry_7A"/>
					<Event Reference="Art_7A"/>
					<Event Reference="Sport_7A"/>
					<Event Reference="Computing_8A"/>
					<Event Reference="Physics_8A"/>
					<Event Reference="Chemistry_8A"/>
					<Event Reference="Art_8A"/>
					<Event Reference="Sport_8A"/>
					<Event Reference="Computing_9A"/>
					<Event Reference="Physics_9A"/>
					<Event Reference="Chemistry_9A"/>
					<Event Reference="Art_9A"/>
					<Event Reference="Sport_9A"/>
					<Event Reference="Computing_10A"/>
					<Event Reference="Physics_10A"/>
					<Event Reference="Chemistry_10A"/>
					<Event Reference="Art_10A"/>
					<Event Reference="Sport_10A"/>
					<Event Reference="Computing_11A"/>
					<Event Reference="Physics_11A"/>
					<Event Reference="Chemistry_11A"/>
					<Event Reference="Art_11A"/>
					<Event Reference="Sport_11A"/>
					<Event Reference="Computing_12A"/>
					<Event Reference="Physics_12A"/>
					<Event Reference="Chemistry_12A"/>
					<Event Reference="Art_12A"/>
					<Event Reference="Sport_12A"/>
				</Events>
			</AppliesTo>
			<Role>Room</Role>
		</AssignResourceConstraint>
		<AssignTimeConstraint Id="AssignTimes">
			<Name>AssignTimes</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<EventGroups>
					<EventGroup Reference="AllEvents"/>
				</EventGroups>
			</AppliesTo>
		</AssignTimeConstraint>
		<SplitEventsConstraint Id="SinglesAndDoubles">
			<Name>SinglesAndDoubles</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<EventGroups>
					<EventGroup Reference="AllEvents"/>
				</EventGroups>
			</AppliesTo>
			<MinimumDuration>1</MinimumDuration>
			<MaximumDuration>2</MaximumDuration>
			<MinimumAmount>1</MinimumAmount>
			<MaximumAmount>5</MaximumAmount>
		</SplitEventsConstraint>
		<DistributeSplitEventsConstraint Id="Doubles_1">
			<Name>Doubles_1</Name>
			<Required>false</Required>
			<Weight>2</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Events>
					<Event Reference="Mathematics_7A"/>
					<Event Reference="Literature_7A"/>
					<Event Reference="Physics_7A"/>
					<Event Reference="Art_7A"/>
					<Event Reference="Sport_7A"/>
					<Event Reference="Mathematics_8A"/>
					<Event Reference="Computing_8A"/>
					<Event Reference="Literature_8A"/>
					<Event Reference="Physics_8A"/>
					<Event Reference="Chemistry_8A"/>
					<Event Reference="Art_8A"/>
					<Event Reference="Sport_8A"/>
					<Event Reference="Mathematics_9A"/>
					<Event Reference="Literature_9A"/>
					<Event Reference="Physics_9A"/>
					<Event Reference="Sport_9A"/>
					<Event Reference="Mathematics_10A"/>
					<Event Reference="Computing_10A"/>
					<Event Reference="Literature_10A"/>
					<Event Reference="Physics_10A"/>
					<Event Reference="Chemistry_10A"/>
					<Event Reference="Art_10A"/>
					<Event Reference="Sport_10A"/>
					<Event Reference="Mathematics_11A"/>
					<Event Reference="Computing_11A"/>
					<Event Reference="Literature_11A"/>
					<Event Reference="Physics_11A"/>
					<Event Reference="Chemistry_11A"/>
					<Event Reference="Sport_11A"/>
					<Event Reference="Mathematics_12A"/>
					<Event Reference="Literature_12A"/>
					<Event Reference="Physics_12A"/>
					<Event Reference="Chemistry_12A"/>
					<Event Reference="Sport_12A"/>
				</Events>
			</AppliesTo>
			<Duration>2</Duration>
			<Minimum>1</Minimum>
			<Maximum>1</Maximum>
		</DistributeSplitEventsConstraint>
		<DistributeSplitEventsConstraint Id="Doubles_0">
			<Name>Doubles_0</Name>
			<Required>false</Required>
			<Weight>2</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Events>
					<Event Reference="French_7A"/>
					<Event Reference="Biology_7A"/>
					<Event Reference="History_7A"/>
					<Event Reference="Geography_7A"/>
					<Event Reference="French_8A"/>
					<Event Reference="Biology_8A"/>
					<Event Reference="History_8A"/>
					<Event Reference="Geography_8A"/>
					<Event Reference="French_9A"/>
					<Event Reference="Spanish_9A"/>
					<Event Reference="Biology_9A"/>
					<Event Reference="History_9A"/>
					<Event Reference="Geography_9A"/>
					<Event Reference="French_10A"/>
					<Event Reference="Spanish_10A"/>
					<Event Reference="Biology_10A"/>
					<Event Reference="History_10A"/>
					<Event Reference="French_11A"/>
					<Event Reference="Spanish_11A"/>
					<Event Reference="Biology_11A"/>
					<Event Reference="History_11A"/>
					<Event Reference="French_12A"/>
					<Event Reference="Spanish_12A"/>
					<Event Reference="History_12A"/>
				</Events>
			</AppliesTo>
			<Duration>2</Duration>
			<Minimum>0</Minimum>
			<Maximum>0</Maximum>
		</DistributeSplitEventsConstraint>
		<PreferResourcesConstraint Id="NeedsComputerRoom">
			<Name>NeedsComputerRoom</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Events>
					<Event Reference="Computing_7A"/>
					<Event Reference="Computing_8A"/>
					<Event Reference="Computing_9A"/>
					<Event Reference="Computing_10A"/>
					<Event Reference="Computing_11A"/>
					<Event Reference="Computing_12A"/>
				</Events>
			</AppliesTo>
			<ResourceGroups>
				<ResourceGroup Reference="ComputerRoom"/>
			</ResourceGroups>
			<Role>Room</Role>
		</PreferResourcesConstraint>
		<PreferResourcesConstraint Id="NeedsLaboratory">
			<Name>NeedsLaboratory</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Events>
					<Event Reference="Physics_7A"/>
					<Event Reference="Chemistry_7A"/>
					<Event Reference="Physics_8A"/>
					<Event Reference="Chemistry_8A"/>
					<Event Reference="Physics_9A"/>
					<Event Reference="Chemistry_9A"/>
					<Event Reference="Physics_10A"/>
					<Event Reference="Chemistry_10A"/>
					<Event Reference="Physics_11A"/>
					<Event Reference="Chemistry_11A"/>
					<Event Reference="Physics_12A"/>
					<Event Reference="Chemistry_12A"/>
				</Events>
			</AppliesTo>
			<ResourceGroups>
				<ResourceGroup Reference="Laboratory"/>
			</ResourceGroups>
			<Role>Room</Role>
		</PreferResourcesConstraint>
		<PreferResourcesConstraint Id="NeedsStudio">
			<Name>NeedsStudio</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Events>
					<Event Reference="Art_7A"/>
					<Event Reference="Art_8A"/>
					<Event Reference="Art_9A"/>
					<Event Reference="Art_10A"/>
					<Event Reference="Art_11A"/>
					<Event Reference="Art_12A"/>
				</Events>
			</AppliesTo>
			<ResourceGroups>
				<ResourceGroup Reference="Studio"/>
			</ResourceGroups>
			<Role>Room</Role>
		</PreferResourcesConstraint>
		<PreferResourcesConstraint Id="NeedsGym">
			<Name>NeedsGym</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Events>
					<Event Reference="Sport_7A"/>
					<Event Reference="Sport_8A"/>
					<Event Reference="Sport_9A"/>
					<Event Reference="Sport_10A"/>
					<Event Reference="Sport_11A"/>
					<Event Reference="Sport_12A"/>
				</Events>
			</AppliesTo>
			<ResourceGroups>
				<ResourceGroup Reference="Gym"/>
			</ResourceGroups>
			<Role>Room</Role>
		</PreferResourcesConstraint>
		<PreferTimesConstraint Id="DoublesWithinADay">
			<Name>DoublesWithinADay</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<EventGroups>
					<EventGroup Reference="AllEvents"/>
				</EventGroups>
			</AppliesTo>
			<TimeGroups>
				<TimeGroup Reference="DoubleStarts"/>
			</TimeGroups>
			<Duration>2</Duration>
		</PreferTimesConstraint>
		<PreferTimesConstraint Id="CoreSubjectsEarly">
			<Name>CoreSubjectsEarly</Name>
			<Required>false</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Events>
					<Event Reference="Mathematics_7A"/>
					<Event Reference="Literature_7A"/>
					<Event Reference="Mathematics_8A"/>
					<Event Reference="Literature_8A"/>
					<Event Reference="Mathematics_9A"/>
					<Event Reference="Literature_9A"/>
					<Event Reference="Mathematics_10A"/>
					<Event Reference="Literature_10A"/>
					<Event Reference="Mathematics_11A"/>
					<Event Reference="Literature_11A"/>
					<Event Reference="Mathematics_12A"/>
					<Event Reference="Literature_12A"/>
				</Events>
			</AppliesTo>
			<TimeGroups>
				<TimeGroup Reference="Mornings"/>
			</TimeGroups>
		</PreferTimesConstraint>
		<SpreadEventsConstraint Id="OnceADay">
			<Name>OnceADay</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<EventGroups>
					<EventGroup Reference="gr_Mathematics_7A"/>
					<EventGroup Reference="gr_Computing_7A"/>
					<EventGroup Reference="gr_Literature_7A"/>
					<EventGroup Reference="gr_French_7A"/>
					<EventGroup Reference="gr_Spanish_7A"/>
					<EventGroup Reference="gr_Physics_7A"/>
					<EventGroup Reference="gr_Chemistry_7A"/>
					<EventGroup Reference="gr_Biology_7A"/>
					<EventGroup Reference="gr_History_7A"/>
					<EventGroup Reference="gr_Geography_7A"/>
					<EventGroup Reference="gr_Art_7A"/>
					<EventGroup Reference="gr_Sport_7A"/>
					<EventGroup Reference="gr_Mathematics_8A"/>
					<EventGroup Reference="gr_Computing_8A"/>
					<EventGroup Reference="gr_Literature_8A"/>
					<EventGroup Reference="gr_French_8A"/>
					<EventGroup Reference="gr_Spanish_8A"/>
					<EventGroup Reference="gr_Physics_8A"/>
					<EventGroup Reference="gr_Chemistry_8A"/>
					<EventGroup Reference="gr_Biology_8A"/>
					<EventGroup Reference="gr_History_8A"/>
					<EventGroup Reference="gr_Geography_8A"/>
					<EventGroup Reference="gr_Art_8A"/>
					<EventGroup Reference="gr_Sport_8A"/>
					<EventGroup Reference="gr_Mathematics_9A"/>
					<EventGroup Reference="gr_Computing_9A"/>
					<EventGroup Reference="gr_Literature_9A"/>
					<EventGroup Reference="gr_French_9A"/>
					<EventGroup Reference="gr_Spanish_9A"/>
					<EventGroup Reference="gr_Physics_9A"/>
					<EventGroup Reference="gr_Chemistry_9A"/>
					<EventGroup Reference="gr_Biology_9A"/>
					<EventGroup Reference="gr_History_9A"/>
					<EventGroup Reference="gr_Geography_9A"/>
					<EventGroup Reference="gr_Art_9A"/>
					<EventGroup Reference="gr_Sport_9A"/>
					<EventGroup Reference="gr_Mathematics_10A"/>
					<EventGroup Reference="gr_Computing_10A"/>
					<EventGroup Reference="gr_Literature_10A"/>
					<EventGroup Reference="gr_French_10A"/>
					<EventGroup Reference="gr_Spanish_10A"/>
					<EventGroup Reference="gr_Physics_10A"/>
					<EventGroup Reference="gr_Chemistry_10A"/>
					<EventGroup Reference="gr_Biology_10A"/>
					<EventGroup Reference="gr_History_10A"/>
					<EventGroup Reference="gr_Geography_10A"/>
					<EventGroup Reference="gr_Art_10A"/>
					<EventGroup Reference="gr_Sport_10A"/>
					<EventGroup Reference="gr_Mathematics_11A"/>
					<EventGroup Reference="gr_Computing_11A"/>
					<EventGroup Reference="gr_Literature_11A"/>
					<EventGroup Reference="gr_French_11A"/>
					<EventGroup Reference="gr_Spanish_11A"/>
					<EventGroup Reference="gr_Physics_11A"/>
					<EventGroup Reference="gr_Chemistry_11A"/>
					<EventGroup Reference="gr_Biology_11A"/>
					<EventGroup Reference="gr_History_11A"/>
					<EventGroup Reference="gr_Geography_11A"/>
					<EventGroup Reference="gr_Art_11A"/>
					<EventGroup Reference="gr_Sport_11A"/>
					<EventGroup Reference="gr_Mathematics_12A"/>
					<EventGroup Reference="gr_Computing_12A"/>
					<EventGroup Reference="gr_Literature_12A"/>
					<EventGroup Reference="gr_French_12A"/>
					<EventGroup Reference="gr_Spanish_12A"/>
					<EventGroup Reference="gr_Physics_12A"/>
					<EventGroup Reference="gr_Chemistry_12A"/>
					<EventGroup Reference="gr_Biology_12A"/>
					<EventGroup Reference="gr_History_12A"/>
					<EventGroup Reference="gr_Geography_12A"/>
					<EventGroup Reference="gr_Art_12A"/>
					<EventGroup Reference="gr_Sport_12A"/>
				</EventGroups>
			</AppliesTo>
			<TimeGroups>
				<TimeGroup Reference="Mo">
					<Minimum>0</Minimum>
					<Maximum>1</Maximum>
				</TimeGroup>
				<TimeGroup Reference="Tu">
					<Minimum>0</Minimum>
					<Maximum>1</Maximum>
				</TimeGroup>
				<TimeGroup Reference="We">
					<Minimum>0</Minimum>
					<Maximum>1</Maximum>
				</TimeGroup>
				<TimeGroup Reference="Th">
					<Minimum>0</Minimum>
					<Maximum>1</Maximum>
				</TimeGroup>
				<TimeGroup Reference="Fr">
					<Minimum>0</Minimum>
					<Maximum>1</Maximum>
				</TimeGroup>
			</TimeGroups>
		</SpreadEventsConstraint>
		<AvoidClashesConstraint Id="NoClashes">
			<Name>NoClashes</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<ResourceGroups>
					<ResourceGroup Reference="Classes"/>
					<ResourceGroup Reference="Teachers"/>
					<ResourceGroup Reference="Rooms"/>
				</ResourceGroups>
			</AppliesTo>
		</AvoidClashesConstraint>
		<AvoidUnavailableTimesConstraint Id="Away_T1">
			<Name>Away_T1</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Resources>
					<Resource Reference="T1"/>
				</Resources>
			</AppliesTo>
			<Times>
				<Time Reference="We_1"/>
				<Time Reference="We_2"/>
			</Times>
		</AvoidUnavailableTimesConstraint>
		<AvoidUnavailableTimesConstraint Id="Away_T2">
			<Name>Away_T2</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Resources>
					<Resource Reference="T2"/>
				</Resources>
			</AppliesTo>
			<Times>
				<Time Reference="We_5"/>
				<Time Reference="We_6"/>
			</Times>
		</AvoidUnavailableTimesConstraint>
		<AvoidUnavailableTimesConstraint Id="Away_T3">
			<Name>Away_T3</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Resources>
					<Resource Reference="T3"/>
				</Resources>
			</AppliesTo>
			<Times>
				<Time Reference="Th_1"/>
				<Time Reference="Th_2"/>
				<Time Reference="Th_3"/>
				<Time Reference="Th_4"/>
				<Time Reference="Th_5"/>
				<Time Reference="Th_6"/>
			</Times>
		</AvoidUnavailableTimesConstraint>
		<AvoidUnavailableTimesConstraint Id="Away_T4">
			<Name>Away_T4</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Resources>
					<Resource Reference="T4"/>
				</Resources>
			</AppliesTo>
			<Times>
				<Time Reference="Th_1"/>
				<Time Reference="Th_2"/>
				<Time Reference="Th_3"/>
				<Time Reference="Th_4"/>
				<Time Reference="Th_5"/>
				<Time Reference="Th_6"/>
			</Times>
		</AvoidUnavailableTimesConstraint>
		<AvoidUnavailableTimesConstraint Id="Away_T5">
			<Name>Away_T5</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Resources>
					<Resource Reference="T5"/>
				</Resources>
			</AppliesTo>
			<Times>
				<Time Reference="Th_1"/>
				<Time Reference="Th_2"/>
				<Time Reference="Th_3"/>
				<Time Reference="Th_4"/>
				<Time Reference="Th_5"/>
				<Time Reference="Th_6"/>
			</Times>
		</AvoidUnavailableTimesConstraint>
		<AvoidUnavailableTimesConstraint Id="Away_T6">
			<Name>Away_T6</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Resources>
					<Resource Reference="T6"/>
				</Resources>
			</AppliesTo>
			<Times>
				<Time Reference="Fr_1"/>
				<Time Reference="Fr_2"/>
				<Time Reference="Fr_3"/>
				<Time Reference="Fr_4"/>
				<Time Reference="Fr_5"/>
				<Time Reference="Fr_6"/>
			</Times>
		</AvoidUnavailableTimesConstraint>
		<AvoidUnavailableTimesConstraint Id="Away_T7">
			<Name>Away_T7</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Resources>
					<Resource Reference="T7"/>
				</Resources>
			</AppliesTo>
			<Times>
				<Time Reference="We_1"/>
				<Time Reference="We_2"/>
				<Time Reference="We_3"/>
				<Time Reference="We_4"/>
				<Time Reference="We_5"/>
				<Time Reference="We_6"/>
			</Times>
		</AvoidUnavailableTimesConstraint>
		<AvoidUnavailableTimesConstraint Id="Away_T8">
			<Name>Away_T8</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Resources>
					<Resource Reference="T8"/>
				</Resources>
			</AppliesTo>
			<Times>
				<Time Reference="Tu_1"/>
				<Time Reference="Tu_2"/>
			</Times>
		</AvoidUnavailableTimesConstraint>
		<AvoidUnavailableTimesConstraint Id="Away_T9">
			<Name>Away_T9</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Resources>
					<Resource Reference="T9"/>
				</Resources>
			</AppliesTo>
			<Times>
				<Time Reference="Fr_1"/>
				<Time Reference="Fr_2"/>
				<Time Reference="Fr_3"/>
				<Time Reference="Fr_4"/>
				<Time Reference="Fr_5"/>
				<Time Reference="Fr_6"/>
			</Times>
		</AvoidUnavailableTimesConstraint>
		<AvoidUnavailableTimesConstraint Id="Away_T10">
			<Name>Away_T10</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Resources>
					<Resource Reference="T10"/>
				</Resources>
			</AppliesTo>
			<Times>
				<Time Reference="We_1"/>
				<Time Reference="We_2"/>
				<Time Reference="We_3"/>
				<Time Reference="We_4"/>
				<Time Reference="We_5"/>
				<Time Reference="We_6"/>
			</Times>
		</AvoidUnavailableTimesConstraint>
		<LimitIdleTimesConstraint Id="NoIdleClasses">
			<Name>NoIdleClasses</Name>
			<Required>true</Required>
			<Weight>1</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<ResourceGroups>
					<ResourceGroup Reference="Classes"/>
				</ResourceGroups>
			</AppliesTo>
			<TimeGroups>
				<TimeGroup Reference="Mo"/>
				<TimeGroup Reference="Tu"/>
				<TimeGroup Reference="We"/>
				<TimeGroup Reference="Th"/>
				<TimeGroup Reference="Fr"/>
			</TimeGroups>
			<Minimum>0</Minimum>
			<Maximum>0</Maximum>
		</LimitIdleTimesConstraint>
		<LimitIdleTimesConstraint Id="NoIdleTeachers">
			<Name>NoIdleTeachers</Name>
			<Required>false</Required>
			<Weight>3</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<ResourceGroups>
					<ResourceGroup Reference="Teachers"/>
				</ResourceGroups>
			</AppliesTo>
			<TimeGroups>
				<TimeGroup Reference="Mo"/>
				<TimeGroup Reference="Tu"/>
				<TimeGroup Reference="We"/>
				<TimeGroup Reference="Th"/>
				<TimeGroup Reference="Fr"/>
			</TimeGroups>
			<Minimum>0</Minimum>
			<Maximum>0</Maximum>
		</LimitIdleTimesConstraint>
		<ClusterBusyTimesConstraint Id="WorkingDays_4">
			<Name>WorkingDays_4</Name>
			<Required>false</Required>
			<Weight>9</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Resources>
					<Resource Reference="T1"/>
					<Resource Reference="T2"/>
					<Resource Reference="T3"/>
					<Resource Reference="T4"/>
					<Resource Reference="T5"/>
					<Resource Reference="T6"/>
					<Resource Reference="T7"/>
				</Resources>
			</AppliesTo>
			<TimeGroups>
				<TimeGroup Reference="Mo"/>
				<TimeGroup Reference="Tu"/>
				<TimeGroup Reference="We"/>
				<TimeGroup Reference="Th"/>
				<TimeGroup Reference="Fr"/>
			</TimeGroups>
			<Minimum>0</Minimum>
			<Maximum>4</Maximum>
		</ClusterBusyTimesConstraint>
		<ClusterBusyTimesConstraint Id="WorkingDays_2">
			<Name>WorkingDays_2</Name>
			<Required>false</Required>
			<Weight>9</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Resources>
					<Resource Reference="T9"/>
				</Resources>
			</AppliesTo>
			<TimeGroups>
				<TimeGroup Reference="Mo"/>
				<TimeGroup Reference="Tu"/>
				<TimeGroup Reference="We"/>
				<TimeGroup Reference="Th"/>
				<TimeGroup Reference="Fr"/>
			</TimeGroups>
			<Minimum>0</Minimum>
			<Maximum>2</Maximum>
		</ClusterBusyTimesConstraint>
		<ClusterBusyTimesConstraint Id="WorkingDays_3">
			<Name>WorkingDays_3</Name>
			<Required>false</Required>
			<Weight>9</Weight>
			<CostFunction>Linear</CostFunction>
			<AppliesTo>
				<Resources>
					<Resource Reference="T10"/>
				</Resources>
			</AppliesTo>
			<TimeGroups>
				<TimeGroup Reference="Mo"/>
				<TimeGroup Reference="Tu"/>
				<TimeGroup Reference="We"/>
				<TimeGroup Reference="Th"/>
				<TimeGroup Reference="Fr"/>
			</TimeGroups>
			<Minimum>0</Minimum>
			<Maximum>3</Maximum>
		</ClusterBusyTimesConstraint>
		<LimitBusyTimesConstraint Id="LessonsADay">
			<Name>LessonsADay</Name>
			<Required>false</Required>
			<Weight>2</Weight>
			<CostFunction>Quadratic</CostFunction>
			<AppliesTo>
				<ResourceGroups>
					<ResourceGroup Reference="Teachers"/>
				</ResourceGroups>
			</AppliesTo>
			<TimeGroups>
				<TimeGroup Reference="Mo"/>
				<TimeGroup Reference="Tu"/>
				<TimeGroup Reference="We"/>
				<TimeGroup Reference="Th"/>
				<TimeGroup Reference="Fr"/>
			</TimeGroups>
			<Minimum>2</Minimum>
			<Maximum>5</Maximum>
		</LimitBusyTimesConstraint>
	</Constraints>
</Instance>
</Instances>
<SolutionGroups>
<SolutionGroup Id="Planted">
<MetaData>
	<Contributor>itc-harness</Contributor>
	<Date>Undated</Date>
	<Description>Feasible, with no regard for the soft constraints</Description>
</MetaData>
<Solution Reference="SampleSmall">
<Events>
	<Event Reference="Biology_7A">
		<Duration>1</Duration>
		<Time Reference="Mo_1"/>
	</Event>
	<Event Reference="Physics_7A">
		<Duration>1</Duration>
		<Time Reference="Mo_2"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Literature_7A">
		<Duration>1</Duration>
		<Time Reference="Mo_3"/>
	</Event>
	<Event Reference="Mathematics_7A">
		<Duration>1</Duration>
		<Time Reference="Mo_4"/>
	</Event>
	<Event Reference="French_7A">
		<Duration>1</Duration>
		<Time Reference="Mo_5"/>
	</Event>
	<Event Reference="Sport_7A">
		<Duration>1</Duration>
		<Time Reference="Mo_6"/>
		<Resources>
			<Resource Reference="Gym1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Mathematics_7A">
		<Duration>1</Duration>
		<Time Reference="Tu_1"/>
	</Event>
	<Event Reference="Computing_7A">
		<Duration>1</Duration>
		<Time Reference="Tu_2"/>
		<Resources>
			<Resource Reference="ComputerRoom1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Literature_7A">
		<Duration>2</Duration>
		<Time Reference="Tu_3"/>
	</Event>
	<Event Reference="Physics_7A">
		<Duration>1</Duration>
		<Time Reference="Tu_5"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Geography_7A">
		<Duration>1</Duration>
		<Time Reference="Tu_6"/>
	</Event>
	<Event Reference="Art_7A">
		<Duration>2</Duration>
		<Time Reference="We_1"/>
		<Resources>
			<Resource Reference="Studio1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Literature_7A">
		<Duration>1</Duration>
		<Time Reference="We_3"/>
	</Event>
	<Event Reference="History_7A">
		<Duration>1</Duration>
		<Time Reference="We_4"/>
	</Event>
	<Event Reference="French_7A">
		<Duration>1</Duration>
		<Time Reference="We_5"/>
	</Event>
	<Event Reference="Mathematics_7A">
		<Duration>1</Duration>
		<Time Reference="We_6"/>
	</Event>
	<Event Reference="Geography_7A">
		<Duration>1</Duration>
		<Time Reference="Th_1"/>
	</Event>
	<Event Reference="History_7A">
		<Duration>1</Duration>
		<Time Reference="Th_2"/>
	</Event>
	<Event Reference="Mathematics_7A">
		<Duration>1</Duration>
		<Time Reference="Th_3"/>
	</Event>
	<Event Reference="Sport_7A">
		<Duration>1</Duration>
		<Time Reference="Th_4"/>
		<Resources>
			<Resource Reference="Gym1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Biology_7A">
		<Duration>1</Duration>
		<Time Reference="Th_5"/>
	</Event>
	<Event Reference="Mathematics_7A">
		<Duration>1</Duration>
		<Time Reference="Fr_1"/>
	</Event>
	<Event Reference="Chemistry_7A">
		<Duration>1</Duration>
		<Time Reference="Fr_2"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Literature_7A">
		<Duration>1</Duration>
		<Time Reference="Fr_3"/>
	</Event>
	<Event Reference="French_7A">
		<Duration>1</Duration>
		<Time Reference="Fr_4"/>
	</Event>
	<Event Reference="Spanish_7A">
		<Duration>1</Duration>
		<Time Reference="Fr_5"/>
	</Event>
	<Event Reference="Literature_8A">
		<Duration>2</Duration>
		<Time Reference="Mo_1"/>
	</Event>
	<Event Reference="Chemistry_8A">
		<Duration>1</Duration>
		<Time Reference="Mo_3"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Art_8A">
		<Duration>1</Duration>
		<Time Reference="Mo_4"/>
		<Resources>
			<Resource Reference="Studio1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Computing_8A">
		<Duration>1</Duration>
		<Time Reference="Mo_5"/>
		<Resources>
			<Resource Reference="ComputerRoom1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Biology_8A">
		<Duration>1</Duration>
		<Time Reference="Mo_6"/>
	</Event>
	<Event Reference="French_8A">
		<Duration>2</Duration>
		<Time Reference="Tu_1"/>
	</Event>
	<Event Reference="Sport_8A">
		<Duration>1</Duration>
		<Time Reference="Tu_3"/>
		<Resources>
			<Resource Reference="Gym1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="History_8A">
		<Duration>2</Duration>
		<Time Reference="Tu_4"/>
	</Event>
	<Event Reference="Literature_8A">
		<Duration>1</Duration>
		<Time Reference="Tu_6"/>
	</Event>
	<Event Reference="Literature_8A">
		<Duration>2</Duration>
		<Time Reference="We_1"/>
	</Event>
	<Event Reference="French_8A">
		<Duration>1</Duration>
		<Time Reference="We_3"/>
	</Event>
	<Event Reference="Mathematics_8A">
		<Duration>1</Duration>
		<Time Reference="We_4"/>
	</Event>
	<Event Reference="Biology_8A">
		<Duration>1</Duration>
		<Time Reference="We_5"/>
	</Event>
	<Event Reference="Geography_8A">
		<Duration>1</Duration>
		<Time Reference="We_6"/>
	</Event>
	<Event Reference="Sport_8A">
		<Duration>1</Duration>
		<Time Reference="Th_1"/>
		<Resources>
			<Resource Reference="Gym1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Art_8A">
		<Duration>1</Duration>
		<Time Reference="Th_2"/>
		<Resources>
			<Resource Reference="Studio1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Physics_8A">
		<Duration>2</Duration>
		<Time Reference="Th_3"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Mathematics_8A">
		<Duration>1</Duration>
		<Time Reference="Th_5"/>
	</Event>
	<Event Reference="Geography_8A">
		<Duration>1</Duration>
		<Time Reference="Th_6"/>
	</Event>
	<Event Reference="Spanish_8A">
		<Duration>1</Duration>
		<Time Reference="Fr_1"/>
	</Event>
	<Event Reference="Computing_8A">
		<Duration>1</Duration>
		<Time Reference="Fr_2"/>
		<Resources>
			<Resource Reference="ComputerRoom1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Chemistry_8A">
		<Duration>1</Duration>
		<Time Reference="Fr_3"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Mathematics_8A">
		<Duration>2</Duration>
		<Time Reference="Fr_4"/>
	</Event>
	<Event Reference="Mathematics_9A">
		<Duration>2</Duration>
		<Time Reference="Mo_1"/>
	</Event>
	<Event Reference="French_9A">
		<Duration>1</Duration>
		<Time Reference="Mo_3"/>
	</Event>
	<Event Reference="Physics_9A">
		<Duration>1</Duration>
		<Time Reference="Mo_4"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Literature_9A">
		<Duration>1</Duration>
		<Time Reference="Mo_5"/>
	</Event>
	<Event Reference="History_9A">
		<Duration>1</Duration>
		<Time Reference="Mo_6"/>
	</Event>
	<Event Reference="Chemistry_9A">
		<Duration>1</Duration>
		<Time Reference="Tu_1"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="French_9A">
		<Duration>1</Duration>
		<Time Reference="Tu_2"/>
	</Event>
	<Event Reference="Geography_9A">
		<Duration>1</Duration>
		<Time Reference="Tu_3"/>
	</Event>
	<Event Reference="Mathematics_9A">
		<Duration>1</Duration>
		<Time Reference="Tu_4"/>
	</Event>
	<Event Reference="Spanish_9A">
		<Duration>1</Duration>
		<Time Reference="Tu_5"/>
	</Event>
	<Event Reference="Physics_9A">
		<Duration>1</Duration>
		<Time Reference="Tu_6"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Literature_9A">
		<Duration>2</Duration>
		<Time Reference="We_1"/>
	</Event>
	<Event Reference="French_9A">
		<Duration>1</Duration>
		<Time Reference="We_3"/>
	</Event>
	<Event Reference="Spanish_9A">
		<Duration>1</Duration>
		<Time Reference="We_4"/>
	</Event>
	<Event Reference="Mathematics_9A">
		<Duration>1</Duration>
		<Time Reference="We_5"/>
	</Event>
	<Event Reference="Art_9A">
		<Duration>1</Duration>
		<Time Reference="We_6"/>
		<Resources>
			<Resource Reference="Studio1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Biology_9A">
		<Duration>2</Duration>
		<Time Reference="Th_1"/>
	</Event>
	<Event Reference="Geography_9A">
		<Duration>1</Duration>
		<Time Reference="Th_3"/>
	</Event>
	<Event Reference="Computing_9A">
		<Duration>1</Duration>
		<Time Reference="Th_4"/>
		<Resources>
			<Resource Reference="ComputerRoom1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Mathematics_9A">
		<Duration>1</Duration>
		<Time Reference="Th_5"/>
	</Event>
	<Event Reference="Physics_9A">
		<Duration>1</Duration>
		<Time Reference="Th_6"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Spanish_9A">
		<Duration>1</Duration>
		<Time Reference="Fr_1"/>
	</Event>
	<Event Reference="History_9A">
		<Duration>1</Duration>
		<Time Reference="Fr_2"/>
	</Event>
	<Event Reference="Literature_9A">
		<Duration>2</Duration>
		<Time Reference="Fr_3"/>
	</Event>
	<Event Reference="Sport_9A">
		<Duration>2</Duration>
		<Time Reference="Fr_5"/>
		<Resources>
			<Resource Reference="Gym1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Spanish_10A">
		<Duration>1</Duration>
		<Time Reference="Mo_1"/>
	</Event>
	<Event Reference="Biology_10A">
		<Duration>1</Duration>
		<Time Reference="Mo_2"/>
	</Event>
	<Event Reference="Mathematics_10A">
		<Duration>1</Duration>
		<Time Reference="Mo_3"/>
	</Event>
	<Event Reference="History_10A">
		<Duration>1</Duration>
		<Time Reference="Mo_4"/>
	</Event>
	<Event Reference="Art_10A">
		<Duration>1</Duration>
		<Time Reference="Mo_5"/>
		<Resources>
			<Resource Reference="Studio1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Literature_10A">
		<Duration>1</Duration>
		<Time Reference="Mo_6"/>
	</Event>
	<Event Reference="Computing_10A">
		<Duration>1</Duration>
		<Time Reference="Tu_1"/>
		<Resources>
			<Resource Reference="ComputerRoom1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Chemistry_10A">
		<Duration>1</Duration>
		<Time Reference="Tu_2"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Literature_10A">
		<Duration>2</Duration>
		<Time Reference="Tu_3"/>
	</Event>
	<Event Reference="Mathematics_10A">
		<Duration>1</Duration>
		<Time Reference="Tu_5"/>
	</Event>
	<Event Reference="French_10A">
		<Duration>1</Duration>
		<Time Reference="Tu_6"/>
	</Event>
	<Event Reference="Spanish_10A">
		<Duration>1</Duration>
		<Time Reference="We_1"/>
	</Event>
	<Event Reference="French_10A">
		<Duration>1</Duration>
		<Time Reference="We_2"/>
	</Event>
	<Event Reference="Geography_10A">
		<Duration>1</Duration>
		<Time Reference="We_3"/>
	</Event>
	<Event Reference="Mathematics_10A">
		<Duration>1</Duration>
		<Time Reference="We_4"/>
	</Event>
	<Event Reference="Art_10A">
		<Duration>1</Duration>
		<Time Reference="We_5"/>
		<Resources>
			<Resource Reference="Studio1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Literature_10A">
		<Duration>1</Duration>
		<Time Reference="We_6"/>
	</Event>
	<Event Reference="Mathematics_10A">
		<Duration>2</Duration>
		<Time Reference="Th_1"/>
	</Event>
	<Event Reference="Computing_10A">
		<Duration>1</Duration>
		<Time Reference="Th_3"/>
		<Resources>
			<Resource Reference="ComputerRoom1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Physics_10A">
		<Duration>2</Duration>
		<Time Reference="Th_4"/>
		<Resources>
			<Resource Reference="Laboratory2">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Sport_10A">
		<Duration>1</Duration>
		<Time Reference="Th_6"/>
		<Resources>
			<Resource Reference="Gym1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Sport_10A">
		<Duration>1</Duration>
		<Time Reference="Fr_1"/>
		<Resources>
			<Resource Reference="Gym1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="French_10A">
		<Duration>1</Duration>
		<Time Reference="Fr_2"/>
	</Event>
	<Event Reference="History_10A">
		<Duration>1</Duration>
		<Time Reference="Fr_3"/>
	</Event>
	<Event Reference="Biology_10A">
		<Duration>1</Duration>
		<Time Reference="Fr_4"/>
	</Event>
	<Event Reference="Chemistry_10A">
		<Duration>1</Duration>
		<Time Reference="Fr_5"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Literature_10A">
		<Duration>1</Duration>
		<Time Reference="Fr_6"/>
	</Event>
	<Event Reference="Mathematics_11A">
		<Duration>1</Duration>
		<Time Reference="Mo_1"/>
	</Event>
	<Event Reference="Sport_11A">
		<Duration>1</Duration>
		<Time Reference="Mo_2"/>
		<Resources>
			<Resource Reference="Gym1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="French_11A">
		<Duration>1</Duration>
		<Time Reference="Mo_3"/>
	</Event>
	<Event Reference="Physics_11A">
		<Duration>1</Duration>
		<Time Reference="Mo_4"/>
		<Resources>
			<Resource Reference="Laboratory2">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Chemistry_11A">
		<Duration>2</Duration>
		<Time Reference="Mo_5"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Literature_11A">
		<Duration>1</Duration>
		<Time Reference="Tu_1"/>
	</Event>
	<Event Reference="Mathematics_11A">
		<Duration>1</Duration>
		<Time Reference="Tu_2"/>
	</Event>
	<Event Reference="Spanish_11A">
		<Duration>1</Duration>
		<Time Reference="Tu_3"/>
	</Event>
	<Event Reference="Physics_11A">
		<Duration>1</Duration>
		<Time Reference="Tu_4"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Biology_11A">
		<Duration>1</Duration>
		<Time Reference="Tu_5"/>
	</Event>
	<Event Reference="Computing_11A">
		<Duration>1</Duration>
		<Time Reference="Tu_6"/>
		<Resources>
			<Resource Reference="ComputerRoom1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="History_11A">
		<Duration>1</Duration>
		<Time Reference="We_1"/>
	</Event>
	<Event Reference="Mathematics_11A">
		<Duration>1</Duration>
		<Time Reference="We_2"/>
	</Event>
	<Event Reference="Computing_11A">
		<Duration>1</Duration>
		<Time Reference="We_3"/>
		<Resources>
			<Resource Reference="ComputerRoom1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="French_11A">
		<Duration>1</Duration>
		<Time Reference="We_4"/>
	</Event>
	<Event Reference="Literature_11A">
		<Duration>2</Duration>
		<Time Reference="We_5"/>
	</Event>
	<Event Reference="Mathematics_11A">
		<Duration>1</Duration>
		<Time Reference="Th_1"/>
	</Event>
	<Event Reference="Sport_11A">
		<Duration>1</Duration>
		<Time Reference="Th_2"/>
		<Resources>
			<Resource Reference="Gym1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Physics_11A">
		<Duration>1</Duration>
		<Time Reference="Th_3"/>
		<Resources>
			<Resource Reference="Laboratory2">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Art_11A">
		<Duration>1</Duration>
		<Time Reference="Th_4"/>
		<Resources>
			<Resource Reference="Studio1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="History_11A">
		<Duration>1</Duration>
		<Time Reference="Th_5"/>
	</Event>
	<Event Reference="Biology_11A">
		<Duration>1</Duration>
		<Time Reference="Th_6"/>
	</Event>
	<Event Reference="Mathematics_11A">
		<Duration>1</Duration>
		<Time Reference="Fr_1"/>
	</Event>
	<Event Reference="Spanish_11A">
		<Duration>1</Duration>
		<Time Reference="Fr_2"/>
	</Event>
	<Event Reference="French_11A">
		<Duration>1</Duration>
		<Time Reference="Fr_3"/>
	</Event>
	<Event Reference="Geography_11A">
		<Duration>1</Duration>
		<Time Reference="Fr_4"/>
	</Event>
	<Event Reference="Literature_11A">
		<Duration>2</Duration>
		<Time Reference="Fr_5"/>
	</Event>
	<Event Reference="French_12A">
		<Duration>2</Duration>
		<Time Reference="Mo_1"/>
	</Event>
	<Event Reference="History_12A">
		<Duration>1</Duration>
		<Time Reference="Mo_3"/>
	</Event>
	<Event Reference="Spanish_12A">
		<Duration>1</Duration>
		<Time Reference="Mo_4"/>
	</Event>
	<Event Reference="Mathematics_12A">
		<Duration>1</Duration>
		<Time Reference="Mo_5"/>
	</Event>
	<Event Reference="Literature_12A">
		<Duration>1</Duration>
		<Time Reference="Mo_6"/>
	</Event>
	<Event Reference="Literature_12A">
		<Duration>2</Duration>
		<Time Reference="Tu_1"/>
	</Event>
	<Event Reference="Mathematics_12A">
		<Duration>1</Duration>
		<Time Reference="Tu_3"/>
	</Event>
	<Event Reference="Physics_12A">
		<Duration>1</Duration>
		<Time Reference="Tu_4"/>
		<Resources>
			<Resource Reference="Laboratory2">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="French_12A">
		<Duration>2</Duration>
		<Time Reference="Tu_5"/>
	</Event>
	<Event Reference="Mathematics_12A">
		<Duration>1</Duration>
		<Time Reference="We_1"/>
	</Event>
	<Event Reference="Biology_12A">
		<Duration>1</Duration>
		<Time Reference="We_2"/>
	</Event>
	<Event Reference="Physics_12A">
		<Duration>1</Duration>
		<Time Reference="We_3"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Chemistry_12A">
		<Duration>1</Duration>
		<Time Reference="We_4"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Geography_12A">
		<Duration>1</Duration>
		<Time Reference="We_5"/>
	</Event>
	<Event Reference="Spanish_12A">
		<Duration>1</Duration>
		<Time Reference="We_6"/>
	</Event>
	<Event Reference="Physics_12A">
		<Duration>1</Duration>
		<Time Reference="Th_1"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Chemistry_12A">
		<Duration>1</Duration>
		<Time Reference="Th_2"/>
		<Resources>
			<Resource Reference="Laboratory1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Sport_12A">
		<Duration>1</Duration>
		<Time Reference="Th_3"/>
		<Resources>
			<Resource Reference="Gym1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="History_12A">
		<Duration>1</Duration>
		<Time Reference="Th_4"/>
	</Event>
	<Event Reference="Art_12A">
		<Duration>1</Duration>
		<Time Reference="Th_5"/>
		<Resources>
			<Resource Reference="Studio1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Mathematics_12A">
		<Duration>1</Duration>
		<Time Reference="Th_6"/>
	</Event>
	<Event Reference="History_12A">
		<Duration>1</Duration>
		<Time Reference="Fr_1"/>
	</Event>
	<Event Reference="Sport_12A">
		<Duration>1</Duration>
		<Time Reference="Fr_2"/>
		<Resources>
			<Resource Reference="Gym1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
	<Event Reference="Mathematics_12A">
		<Duration>1</Duration>
		<Time Reference="Fr_3"/>
	</Event>
	<Event Reference="Literature_12A">
		<Duration>2</Duration>
		<Time Reference="Fr_4"/>
	</Event>
	<Event Reference="Computing_12A">
		<Duration>1</Duration>
		<Time Reference="Fr_6"/>
		<Resources>
			<Resource Reference="ComputerRoom1">
				<Role>Room</Role>
			</Resource>
		</Resources>
	</Event>
</Events>
</Solution>
</SolutionGroup>
</SolutionGroups>
</HighSchoolTimetableArchive>
